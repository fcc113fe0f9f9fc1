"""Reading another system’s customer list. What could mean two things is never guessed."""

"""Making the frozen folder, and the installers that wrap it."""

"""What every subject needs: text, dates, dollars, addresses, and the base of every record."""

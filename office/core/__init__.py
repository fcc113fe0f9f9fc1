"""What every subject needs: the open office, its documents, settings, drafts and computers."""

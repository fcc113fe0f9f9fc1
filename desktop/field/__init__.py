"""Field work. These screens have large controls and fit 1024x768."""

"""Files: what users name, what is written for them, and the data that ships."""

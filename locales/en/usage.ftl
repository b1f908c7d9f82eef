# In English, clap words its own headings and errors.

"""From files to a Study: study files, spreadsheets, data frames and plain counts."""

"""From results to HTML, PDF and workbooks, in the words of the templates."""

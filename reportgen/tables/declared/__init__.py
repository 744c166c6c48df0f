"""From the layout that a profile declares to panels, with nothing guessed."""

"""Steel members to AISC 360. The code follows the 2022 edition; `editions` has what differs."""

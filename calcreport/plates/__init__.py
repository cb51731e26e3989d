"""Column base plates and beam bearing plates, as kinds of calculation."""

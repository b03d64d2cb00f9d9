"""The catalogue of reliability growth models, and the fitter that they share."""

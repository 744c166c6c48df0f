"""Predators and their prey, after Lotka and Volterra."""

"""What comes next, and how good were past forecasts?"""

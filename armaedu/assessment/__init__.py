"""Homework, marking, exams and quizzes.

The `armaedu` command imports this folder. A homework notebook imports only `answering`.
"""

"""The forms that go with an account."""

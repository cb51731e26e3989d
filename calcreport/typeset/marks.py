"""The emoji with which notebooks mark a pass or a failure, as signs that both engines have."""

MARKS = dict.fromkeys("✅✔☑", "✓") | dict.fromkeys("❌❎✖✗✘🚫⛔", "×") | {"⚠": "(!)", "\ufe0f": ""}
AS_SIGNS = str.maketrans(MARKS)

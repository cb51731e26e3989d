"""Signs in users' text that need care."""

import re

# A hyphen typed for a minus. A line that ended after it would leave the number looking positive.
TYPED_MINUS = re.compile(r"(?<![\w'\"%)\]-])-(?=\.?\d)")
# The emoji with which notebooks mark a pass or a failure, as signs that both engines have.
MARKS = dict.fromkeys("✅✔☑", "✓") | dict.fromkeys("❌❎✖✗✘🚫⛔", "×") | {"⚠": "(!)", "\ufe0f": ""}
AS_SIGNS = str.maketrans(MARKS)

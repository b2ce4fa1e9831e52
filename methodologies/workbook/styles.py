"""Cell formats. Input cells are yellow, as in JICA's workbooks."""

from methodologies.workbook.spreadsheet.grid import Style

INK, MUTED, LINE, WASH = "#1A262B", "#4D5D64", "#D3DCDF", "#F3F6F7"
BRAND, BRAND_WASH, YELLOW, PALE_YELLOW = "#0D5C66", "#E4F1F2", "#FFFF99", "#FFFFDD"

PLAIN: Style = {"font_color": INK, "valign": "vcenter"}
PROSE = PLAIN | {"text_wrap": True}
SMALL = PROSE | {"font_size": 9, "font_color": MUTED}
TITLE = PROSE | {"font_size": 15, "bold": True, "font_color": BRAND}
CAUTION = PROSE | {"font_size": 9, "font_color": "#714B00", "bg_color": "#FDF2D3"}
SECTION = PROSE | {"font_size": 11, "bold": True, "font_color": "#FFFFFF", "bg_color": BRAND}
HEADER = PROSE | {"font_size": 9, "bold": True, "bg_color": BRAND_WASH}
TEXT_HEADER = HEADER | {"indent": 1}
FIGURE_HEADER = HEADER | {"align": "right"}

_RULED: Style = {"bottom": 1, "bottom_color": LINE}
LABEL = PROSE | _RULED
REMARK = LABEL | {"font_size": 8, "font_color": MUTED, "indent": 1}
LIST_TITLE = LABEL | {"bold": True}
ROW_TITLE = LABEL | {"bold": True, "bg_color": WASH}
ROW_REMARK = REMARK | {"bg_color": WASH}
UNIT = LABEL | {"font_size": 9, "indent": 1}
SUBLABEL = UNIT | {"indent": 2}
EQUATION = LABEL | {"font_size": 9}
FIGURE = PLAIN | _RULED | {"align": "right"}
DEFAULT = FIGURE | {"font_color": MUTED}
# Not "General": as one part of a format it keeps every digit, and LibreOffice shows ###.
STEP = FIGURE | {"num_format": "[>=1000]#,##0;[<=-1000]-#,##0;0.0######"}
CALCULATED = STEP | {"font_color": MUTED, "num_format": "[>=1000]#,##0;0.0###"}
TONNES = PLAIN | {"align": "right", "num_format": "#,##0.0"}
RESULT = TONNES | _RULED | {"font_size": 11}
HEADLINE: Style = {"bold": True, "bg_color": BRAND_WASH}
VERDICT = PROSE | {"bold": True, "font_color": "#714B00"}

_BOX = PLAIN | {"bg_color": YELLOW, "border": 1, "border_color": "#B9B98A", "locked": False}
FIGURE_BOX = _BOX | {"align": "right"}
WHOLE_BOX = FIGURE_BOX | {"num_format": "#,##0"}
PERCENT_BOX = FIGURE_BOX | {"num_format": "0.0##%"}
TEXT_BOX = _BOX | {"num_format": "@", "text_wrap": True, "font_size": 9, "indent": 1}
SOURCE_BOX = TEXT_BOX | {"bg_color": PALE_YELLOW}
RANGE_BOX = FIGURE_BOX | {"bg_color": PALE_YELLOW}

UNUSED: Style = {"font_color": "#77868C", "bg_color": WASH}
WARNING: Style = {"font_color": "#714B00", "bg_color": "#FDF2D3"}
MISSING: Style = {"font_color": "#1A4B8C", "bold": True}
INVALID: Style = {"font_color": "#B0201A", "bg_color": "#FCEBE9", "bold": True}

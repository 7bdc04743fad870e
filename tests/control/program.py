"""An ordinary program, which prints what is done to its widgets."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLabel, QLineEdit, QListWidget, QMenu, QPushButton, QSlider, QWidget


def say(*words):
    print(*words, flush=True)


app = QApplication([])
app.setStyle("Fusion")
window = QWidget(windowTitle="program")
window.setGeometry(0, 0, 1280, 720)

button = QPushButton("x", window)
button.setGeometry(288, 88, 24, 24)
button.clicked.connect(lambda: say("button"))

menu = QMenu(window, styleSheet="* { font-size: 14px } ::item { padding: 14px 60px }")
for name in ("Cut", "Copy", "Paste"):
    menu.addAction(name, lambda name=name: say("menu", name))
page = QLabel("Right-click here", window, contextMenuPolicy=Qt.ContextMenuPolicy.CustomContextMenu)
page.setGeometry(380, 40, 140, 60)
page.customContextMenuRequested.connect(lambda at: menu.popup(page.mapToGlobal(at)))

text = QLineEdit("quick brown fox", window, styleSheet="font-size: 22px", alignment=Qt.AlignmentFlag.AlignCenter)
text.setGeometry(20, 20, 240, 40)
text.selectionChanged.connect(lambda: say("selected", text.selectedText()))

slider = QSlider(Qt.Orientation.Horizontal, window, maximum=100)
slider.setStyleSheet("::groove { background: grey } ::handle { background: navy; width: 30px }")
slider.setGeometry(25, 130, 230, 30)
slider.sliderReleased.connect(lambda: (say("slider", slider.value()), slider.setValue(0)))

lines = QListWidget(window)
lines.addItems([f"Line {number}" for number in range(500)])
lines.setGeometry(20, 180, 240, 300)
lines.verticalScrollBar().valueChanged.connect(lambda value: say("list", value))

window.show()
app.processEvents()
say("ready")
app.exec()

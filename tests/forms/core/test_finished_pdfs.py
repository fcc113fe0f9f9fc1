import subprocess
import sys

from forms.core.finished_pdfs import join_pdfs, marked
from resources import FOLDER
from tests.forms.papers import every_form, pages_of


def test_a_packet_keeps_every_page_in_order():
    pdfs = [make() for make in every_form().values()]
    assert pages_of(join_pdfs(pdfs)) == [page for pdf in pdfs for page in pages_of(pdf)]
    assert join_pdfs(pdfs) == join_pdfs(pdfs)


def test_a_copy_is_marked_under_the_same_text_on_every_page():
    pdf = every_form()["application"]()
    copy = marked(pdf, "COPY")
    for original, stamped in zip(pages_of(pdf), pages_of(copy), strict=True):
        assert stamped.startswith("COPY")
        assert stamped.endswith(original)
    assert copy == marked(pdf, "COPY")
    assert b"Helvetica" not in copy


def test_a_voided_receipt_says_so():
    assert pages_of(marked(every_form()["receipt"](), "VOID"))[0].startswith("VOID")


def test_reportlab_is_not_loaded_until_a_form_is_drawn():
    imports = "import sys, forms.stationery, forms.packet, forms.pictures"
    script = f"{imports}; sys.exit('reportlab' in sys.modules)"
    subprocess.run([sys.executable, "-c", script], cwd=FOLDER.parent, check=True)

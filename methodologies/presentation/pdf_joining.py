"""Joins PDFs into one, keeping their pages, bookmarks and tags."""

from collections.abc import Iterable
from io import BytesIO
from typing import Any

from django.utils.translation import get_language
from pypdf import PdfReader, PdfWriter
from pypdf.generic import (
    ArrayObject,
    BooleanObject,
    DictionaryObject,
    NameObject,
    NumberObject,
    TextStringObject,
)


def join_pdfs(documents: Iterable[tuple[str, bytes]], title: str) -> bytes:
    """Join PDFs, with a bookmark for each. An untagged document stays untagged."""
    writer = PdfWriter()
    tags = _Tags(writer)
    # pypdf knows a reader by its id(), so all must live until the end.
    readers = [(bookmark, PdfReader(BytesIO(content))) for bookmark, content in documents]
    for bookmark, reader in readers:
        first_page = len(writer.pages)
        writer.append(reader, outline_item=bookmark)
        tags.add(reader, first_page)
    writer.add_metadata({"/Title": title, "/Creator": "climatefit"})
    writer.root_object.update(
        _dictionary(
            Lang=TextStringObject(get_language()),
            MarkInfo=_dictionary(Marked=BooleanObject(True)),
            StructTreeRoot=tags.root,
            ViewerPreferences=_dictionary(DisplayDocTitle=BooleanObject(True)),
        )
    )
    bound = BytesIO()
    writer.write(bound)
    return bound.getvalue()


class _Tags:
    """The joined structure tree, which pypdf does not carry over.

    Pages and links find their tags by a number, so each document's numbers follow the last one's.
    """

    def __init__(self, writer: PdfWriter) -> None:
        self.writer, self.parts, self.numbered = writer, ArrayObject(), ArrayObject()
        whole = _dictionary(Type=NameObject("/StructElem"), S=NameObject("/Document"), K=self.parts)
        self.whole = writer._add_object(whole)
        tree = _dictionary(
            Type=NameObject("/StructTreeRoot"),
            K=self.whole,
            ParentTree=_dictionary(Nums=self.numbered),
        )
        self.root = whole[NameObject("/P")] = writer._add_object(tree)

    def add(self, reader: PdfReader, first_page: int) -> None:
        if "/StructTreeRoot" not in reader.root_object:
            return
        tree: Any = reader.root_object["/StructTreeRoot"]
        for document in tree["/K"]:
            copy = document.get_object().clone(self.writer, ignore_fields=(1, "/P"))
            copy.update(_dictionary(S=NameObject("/Part"), P=self.whole))
            self.parts.append(copy.indirect_reference)

        offset, numbered = len(self.numbered) // 2, tree["/ParentTree"]["/Nums"]
        for number, tags in zip(numbered[::2], numbered[1::2], strict=True):
            self.numbered += [NumberObject(number + offset), tags.clone(self.writer)]
        for original, page in zip(reader.pages, self.writer.pages[first_page:], strict=True):
            _renumber(original, page, "/StructParents", offset)
            for link in page.annotations or ():
                _renumber(link.get_object(), link.get_object(), "/StructParent", offset)


def _renumber(original: Any, copy: Any, key: str, offset: int) -> None:
    if key in original:
        copy[NameObject(key)] = NumberObject(original[key] + offset)


def _dictionary(**entries: Any) -> DictionaryObject:
    return DictionaryObject({NameObject(f"/{key}"): value for key, value in entries.items()})

"""A jurisdiction's plans between two jobs: a valuations file among the results, and their courses beside it."""

from goingconcern.pipeline.job import Job
from goingconcern.province.book import Book


def write_book(job: Job, name: str, book: Book, **about: object) -> None:
    job.write(name, book.frame, **about)
    job.write(f"{name}_courses", [book.course_table()])


def read_book(job: Job, name: str) -> Book:
    frame = job.read(name)
    return Book.from_tables(frame, job.read(f"{name}_courses"))

"""Data directories that were stored by an earlier release."""

import tarfile


def unpack(archive, directory):
    with tarfile.open(archive) as packed:
        packed.extractall(directory, filter="data")
    return directory

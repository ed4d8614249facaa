import zipfile

import pytest

pytest.importorskip("hatchling")


def test_the_program_can_be_run_though_the_wheel_was_built_without_run_bits(tmp_path):
    from hatch_build import mark_executables

    wheel = tmp_path / "a.whl"
    names = ["specialized/program/Specialized.Cli", "specialized/program/Specialized.Cli.dll"]
    with zipfile.ZipFile(wheel, "w") as archive:
        for name in names:
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = 0, 0o644 << 16
            archive.writestr(entry, name, zipfile.ZIP_DEFLATED)

    mark_executables(wheel)
    with zipfile.ZipFile(wheel) as archive:
        assert [entry.external_attr >> 16 for entry in archive.infolist()] == [0o100755, 0o100644]
        assert {entry.create_system for entry in archive.infolist()} == {3}
        assert {entry.compress_type for entry in archive.infolist()} == {zipfile.ZIP_DEFLATED}
        assert [archive.read(name).decode() for name in names] == names

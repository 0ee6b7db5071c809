\ Files: the volumes that hold them, and then the words that programs use.

INCLUDE paths.f
INCLUDE volumes.f
INCLUDE saving.f
INCLUDE host-volume.f

INCLUDE storage.f
INCLUDE crc.f
INCLUDE disk-layout.f
INCLUDE disk-space.f
INCLUDE disk-commit.f
INCLUDE disk-paths.f
INCLUDE disk-files.f
INCLUDE disk-volume.f

INCLUDE places.f
INCLUDE files.f
INCLUDE streams.f
INCLUDE short-cuts.f
INCLUDE file-access.f
INCLUDE key-tree.f
INCLUDE module-records.f
INCLUDE requirements.f
INCLUDE modules.f
INCLUDE reload.f
INCLUDE origins.f
INCLUDE commands.f
INCLUDE blocks.f

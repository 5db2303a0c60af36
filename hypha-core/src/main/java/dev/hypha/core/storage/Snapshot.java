package dev.hypha.core.storage;

/** A version that will never change. */
class Snapshot extends VersionReader {
    private final Version version;

    Snapshot(Version version) {
        this.version = version;
    }

    @Override
    final Version version() {
        return version;
    }

    @Override
    public final boolean isShared() {
        return true;
    }

    @Override
    public final void hold() {
        version.files.hold();
    }

    @Override
    public final void release() {
        version.files.release();
    }
}

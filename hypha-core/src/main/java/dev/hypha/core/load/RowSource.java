package dev.hypha.core.load;

/** Gives the rows of an {@link Input}. */
interface RowSource {
    String name();

    /** In bytes, or 0 if that is not known. */
    long size();

    default String unit() {
        return "line";
    }

    /** What a rejected row is shown with between its fields. */
    default char separator() {
        return ',';
    }

    void read(RowPass pass);
}

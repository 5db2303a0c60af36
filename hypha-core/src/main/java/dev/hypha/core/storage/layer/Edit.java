package dev.hypha.core.storage.layer;

/** The right to change in place the objects that were made under it. Only its identity matters. */
public final class Edit {
    /** The owner of objects that must always be copied. Nobody writes under it. */
    public static final Edit NONE = new Edit();
}

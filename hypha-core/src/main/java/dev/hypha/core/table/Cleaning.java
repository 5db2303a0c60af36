package dev.hypha.core.table;

import java.lang.ref.Cleaner;

/** The one thread that releases what a program has dropped without closing it. It starts at the first need. */
public final class Cleaning {
    public static final Cleaner CLEANER = Cleaner.create();

    private Cleaning() {}
}

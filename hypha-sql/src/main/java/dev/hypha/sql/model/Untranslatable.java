package dev.hypha.sql.model;

import dev.hypha.cypher.error.Position;

/** Says which construct keeps a query from being one SQL statement. */
public final class Untranslatable extends RuntimeException {
    private final String construct;
    private final Position position;

    /** {@code construct} is a noun phrase, such as "LOAD CSV" or "a regular expression". */
    public Untranslatable(String construct) {
        this(construct, Position.NONE);
    }

    public Untranslatable(String construct, Position position) {
        super(construct, null, false, false);
        this.construct = construct;
        this.position = position;
    }

    public String construct() {
        return construct;
    }

    public Position position() {
        return position;
    }

    /** The same, placed at {@code where} unless it has a place already. */
    public Untranslatable at(Position where) {
        return position.isKnown() ? this : new Untranslatable(construct, where);
    }
}

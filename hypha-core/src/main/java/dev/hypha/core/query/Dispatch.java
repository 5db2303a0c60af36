package dev.hypha.core.query;

import static dev.hypha.cypher.bound.Statement.Keyword.CREATE;
import static dev.hypha.cypher.bound.Statement.Keyword.DELETE;
import static dev.hypha.cypher.bound.Statement.Keyword.FOREACH;
import static dev.hypha.cypher.bound.Statement.Keyword.MATCH;
import static dev.hypha.cypher.bound.Statement.Keyword.MERGE;
import static dev.hypha.cypher.bound.Statement.Keyword.PROCEDURE;
import static dev.hypha.cypher.bound.Statement.Keyword.REMOVE;
import static dev.hypha.cypher.bound.Statement.Keyword.RETURN;
import static dev.hypha.cypher.bound.Statement.Keyword.SET;
import static dev.hypha.cypher.bound.Statement.Keyword.WRITING_PROCEDURE;

import dev.hypha.cypher.bound.Statement.Keyword;
import java.util.Collections;
import java.util.Set;

/**
 * How a query runs, by the clauses in it. The first row that fits wins. A row never decides what a query means: all
 * of them go through the same planner and executor.
 */
@SuppressWarnings("ImmutableEnumChecker") // The sets are unmodifiable.
enum Dispatch {
    IN_TRANSACTIONS(Set.of(Keyword.IN_TRANSACTIONS), Set.of(), Access.WRITER_IN_STEPS, false),
    MATCH_RETURN(Set.of(MATCH, RETURN), Sets.WRITING, Access.SNAPSHOT, true),
    CALL_PROCEDURE(Set.of(PROCEDURE), Sets.WRITING, Access.SNAPSHOT, false),
    READ(Set.of(), Sets.WRITING, Access.SNAPSHOT, true),
    CREATE_ONLY(Set.of(CREATE), Set.of(MATCH, MERGE, PROCEDURE), Access.WRITER, false),
    GENERIC(Set.of(), Set.of(), Access.WRITER, true);

    /** What a query needs from the store. */
    enum Access {
        SNAPSHOT,
        /** The writer's turn, until it commits. */
        WRITER,
        /** The writer's turn, once for each batch. */
        WRITER_IN_STEPS
    }

    private static final class Sets {
        static final Set<Keyword> WRITING = Set.of(CREATE, MERGE, SET, REMOVE, DELETE, FOREACH, WRITING_PROCEDURE);
    }

    final Access access;

    /** Whether the reads before its first write may be split among threads. */
    final boolean parallel;

    private final Set<Keyword> required;
    private final Set<Keyword> forbidden;

    Dispatch(Set<Keyword> required, Set<Keyword> forbidden, Access access, boolean parallel) {
        this.required = required;
        this.forbidden = forbidden;
        this.access = access;
        this.parallel = parallel;
    }

    static Dispatch of(Set<Keyword> keywords) {
        for (Dispatch row : values()) {
            if (keywords.containsAll(row.required) && Collections.disjoint(keywords, row.forbidden)) {
                return row;
            }
        }
        return GENERIC;
    }
}

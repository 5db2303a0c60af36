package dev.hypha.cypher.binder;

import dev.hypha.cypher.syntax.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Terms that a projection has computed, each with the variable that holds its value. */
final class ComputedTerms {
    /** Up to this many are searched in turn. Hashing a record is linked at its first use, which costs milliseconds. */
    private static final int FEW = 16;

    private final List<Map.Entry<Term, Typed>> entries = new ArrayList<>();
    private final Map<Term, Typed> beyondFew = new HashMap<>();

    void add(Term term, Typed value) {
        if (entries.size() < FEW) {
            entries.add(Map.entry(term, value));
        } else {
            beyondFew.putIfAbsent(term, value);
        }
    }

    void addAll(ComputedTerms other) {
        for (Map.Entry<Term, Typed> entry : other.entries) {
            add(entry.getKey(), entry.getValue());
        }
        for (Map.Entry<Term, Typed> entry : other.beyondFew.entrySet()) {
            add(entry.getKey(), entry.getValue());
        }
    }

    @Nullable
    Typed find(Term term) {
        for (Map.Entry<Term, Typed> entry : entries) {
            if (entry.getKey().getClass() == term.getClass() && entry.getKey().equals(term)) {
                return entry.getValue();
            }
        }
        return beyondFew.isEmpty() ? null : beyondFew.get(term);
    }
}

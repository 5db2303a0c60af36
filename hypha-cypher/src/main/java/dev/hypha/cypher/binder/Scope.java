package dev.hypha.cypher.binder;

import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Spelling;
import dev.hypha.cypher.syntax.Term;
import dev.hypha.cypher.syntax.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The variables that are visible at one place. Clauses add to a scope in place, and a subquery or a comprehension puts
 * a new one on top, so none is ever copied.
 */
final class Scope {
    private final @Nullable Scope parent;
    private final Map<String, Typed> variables = new LinkedHashMap<>();

    /** The terms that a projection has already computed, whose variables may be out of scope. */
    private @Nullable ComputedTerms computed;

    private @Nullable Grouping grouping;
    private @Nullable Hidden hidden;
    private @Nullable CsvPlace csvPlace;

    /** The variables behind {@code linenumber()} and {@code file()}. */
    record CsvPlace(Typed line, Typed file) {}

    /** Variables that a user may expect to see here, and why they cannot be seen. */
    private record Hidden(Scope scope, String reason) {}

    Scope(@Nullable Scope parent) {
        this.parent = parent;
        this.csvPlace = parent == null ? null : parent.csvPlace;
    }

    @Nullable
    Typed find(String name) {
        for (Scope scope = this; scope != null; scope = scope.parent) {
            Typed found = scope.variables.get(name);
            if (found != null) {
                return found;
            }
        }
        return null;
    }

    Typed resolve(Term.Name name) {
        Typed found = find(name.name());
        if (found == null) {
            throw undefined(name);
        }
        return found;
    }

    /** Adds a variable whose name is not visible yet. */
    void declare(Term.Name name, Typed value) {
        if (find(name.name()) != null) {
            throw alreadyDeclared(name);
        }
        put(name.name(), value);
    }

    /** Adds a variable, hiding any other of its name. */
    void put(String name, Typed value) {
        variables.put(name, value);
    }

    /** This scope's own variables, which are those that {@code *} stands for. */
    Map<String, Typed> own() {
        return Collections.unmodifiableMap(variables);
    }

    /** A scope whose own variables are all those that are visible in this one. */
    Scope flattened() {
        Scope flat = parent == null ? new Scope(null) : parent.flattened();
        variables.forEach((name, value) -> {
            if (value.isVariable()) {
                flat.put(name, value);
            }
        });
        flat.csvPlace = csvPlace;
        return flat;
    }

    void setComputed(ComputedTerms terms) {
        computed = terms;
    }

    /** The variable that already holds a term's value, if there is one and no inner variable changes the term's meaning. */
    @Nullable
    Typed findComputed(Term term) {
        for (Scope scope = this; scope != null; scope = scope.parent) {
            Typed value = scope.computed == null ? null : scope.computed.find(term);
            if (value != null) {
                return isRedefinedBelow(scope, term) ? null : value;
            }
        }
        return null;
    }

    /** What collects the aggregates that are bound in this very scope; null where none is allowed. */
    @Nullable
    Grouping grouping() {
        return grouping;
    }

    void allowAggregates(Grouping collector) {
        grouping = collector;
    }

    /** Gives the reason to show when a variable of {@code other} is used here. */
    void explainAbsence(Scope other, String reason) {
        hidden = new Hidden(other, reason);
    }

    @Nullable
    CsvPlace csvPlace() {
        return csvPlace;
    }

    void setCsvPlace(@Nullable CsvPlace place) {
        csvPlace = place;
    }

    static CypherException alreadyDeclared(Term.Name name) {
        return CypherException.syntax("Variable `" + name.name() + "` is already declared", name.position());
    }

    private boolean isRedefinedBelow(Scope owner, Term term) {
        for (Scope scope = this; scope != null && scope != owner; scope = scope.parent) {
            Map<String, Typed> inner = scope.variables;
            if (Terms.find(term, part -> part instanceof Term.Name name && inner.containsKey(name.name())) != null) {
                return true;
            }
        }
        return false;
    }

    private CypherException undefined(Term.Name name) {
        String subject = "Variable `" + name.name() + "` ";
        List<String> visible = new ArrayList<>();
        for (Scope scope = this; scope != null; scope = scope.parent) {
            if (scope.hidden != null && scope.hidden.scope().find(name.name()) != null) {
                return CypherException.syntax(subject + scope.hidden.reason(), name.position());
            }
            visible.addAll(scope.variables.keySet());
        }
        return CypherException.syntax(
                subject + "is not defined" + Spelling.hint(name.name(), visible), name.position());
    }
}

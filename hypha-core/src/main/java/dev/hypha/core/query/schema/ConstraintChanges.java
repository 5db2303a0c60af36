package dev.hypha.core.query.schema;

import dev.hypha.core.runtime.Counter;
import dev.hypha.core.runtime.Execution;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.ErrorCode;
import dev.hypha.cypher.schema.ConstraintDefinition;
import dev.hypha.cypher.schema.IndexDefinition;
import java.util.Objects;

/** Creates and drops constraints, with the indexes that they own. */
final class ConstraintChanges {
    private final SchemaDraft draft;
    private final Execution execution;

    ConstraintChanges(SchemaDraft draft, Execution execution) {
        this.draft = draft;
        this.execution = execution;
    }

    /** A plain index on the same properties gives way to the constraint's, so that an imported key can be unique. */
    void create(ConstraintDefinition constraint, boolean ifNotExists) {
        ConstraintDefinition same = SchemaDraft.find(
                draft.constraints,
                other -> other.entity() == constraint.entity()
                        && other.label().equals(constraint.label())
                        && other.keys().equals(constraint.keys())
                        && (other.kind() == constraint.kind() || (other.ownsIndex() && constraint.ownsIndex())));
        boolean equivalent =
                same != null && same.kind() == constraint.kind() && Objects.equals(same.type(), constraint.type());
        if (ifNotExists && (equivalent || draft.constraint(constraint.name()) != null)) {
            return;
        } else if (same != null) {
            throw new CypherException(
                    same.equals(constraint) ? ErrorCode.EQUIVALENT_SCHEMA_RULE : ErrorCode.CONSTRAINT_ALREADY_EXISTS,
                    "The constraint " + same.name() + " is on the same properties already");
        }
        draft.requireFreeName(constraint.name());
        if (constraint.ownsIndex()) {
            IndexDefinition own =
                    new IndexDefinition(constraint.name(), constraint.entity(), constraint.label(), constraint.keys());
            draft.indexes.remove(draft.indexLike(own));
            draft.indexes.add(own);
        }
        draft.constraints.add(constraint);
        execution.count(Counter.CONSTRAINTS_ADDED, 1);
    }

    void drop(String name, boolean ifExists) {
        if (draft.tables.stream()
                .anyMatch(table -> !table.primaryKey().isEmpty()
                        && SchemaDraft.keyName(table).equals(name))) {
            throw new CypherException(
                    ErrorCode.CONSTRAINT_DROP_FAILED,
                    "The constraint " + name + " is a table's primary key. Use DROP TABLE");
        } else if (draft.constraints.remove(draft.constraint(name))) {
            draft.indexes.remove(draft.index(name));
            execution.count(Counter.CONSTRAINTS_REMOVED, 1);
        } else if (!ifExists) {
            throw SchemaDraft.missing(
                    ErrorCode.CONSTRAINT_DROP_FAILED,
                    "constraint",
                    name,
                    draft.constraints.stream().map(ConstraintDefinition::name));
        }
    }
}

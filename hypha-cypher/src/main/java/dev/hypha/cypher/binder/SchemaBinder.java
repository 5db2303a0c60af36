package dev.hypha.cypher.binder;

import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.error.CypherException;
import dev.hypha.cypher.error.Spelling;
import dev.hypha.cypher.schema.ConstraintDefinition;
import dev.hypha.cypher.schema.IndexDefinition;
import dev.hypha.cypher.schema.Schema;
import dev.hypha.cypher.schema.TableDefinition;
import dev.hypha.cypher.syntax.StatementSyntax;
import dev.hypha.cypher.syntax.Term;
import dev.hypha.cypher.value.Entity;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Binds the commands that declare something. Whether it exists already is for the database to say. */
final class SchemaBinder {
    private final Schema schema;
    private final Tables tables;

    SchemaBinder(Schema schema, Tables tables) {
        this.schema = schema;
        this.tables = tables;
    }

    Statement bind(StatementSyntax syntax) {
        return switch (syntax) {
            case StatementSyntax.Complete complete -> complete.statement();
            case StatementSyntax.CreateIndex index -> index(index);
            case StatementSyntax.CreateSearchIndex index -> searchIndex(index);
            case StatementSyntax.CreateConstraint constraint -> constraint(constraint);
            case StatementSyntax.CreateTable table -> table(table);
            case StatementSyntax.Run _, StatementSyntax.Show _ ->
                throw new IllegalArgumentException("Not a command: " + syntax);
        };
    }

    private Statement index(StatementSyntax.CreateIndex index) {
        Entity entity = entity(index.entity(), index.label());
        List<String> keys = keys(entity, index.label(), index.keys());
        String kind = index.kind() == null ? "index" : index.kind().toLowerCase(Locale.ROOT);
        String name = index.name() != null ? index.name() : madeUpName(kind, entity, index.label(), keys);
        return new Statement.CreateIndex(
                new IndexDefinition(name, entity, index.label(), keys), index.kind() != null, index.ifNotExists());
    }

    private Statement searchIndex(StatementSyntax.CreateSearchIndex index) {
        Entity entity = entity(index.entity(), index.labels().getFirst());
        Term name = index.name();
        return new Statement.CreateSearchIndex(
                name == null ? null : Binder.bindAlone(name),
                index.form(),
                entity,
                index.labels(),
                index.labels().size() == 1
                        ? keys(entity, index.labels().getFirst(), index.keys())
                        : distinct(index.keys()),
                Binder.bindAlone(index.options()),
                index.ifNotExists());
    }

    private Entity entity(@Nullable Entity written, String label) {
        TableDefinition table = tables.named(label);
        return written != null ? written : table != null ? table.entity() : Entity.NODE;
    }

    private Statement constraint(StatementSyntax.CreateConstraint syntax) {
        List<String> keys = keys(syntax.entity(), syntax.label(), syntax.keys());
        String name = syntax.name() != null
                ? syntax.name()
                : madeUpName(syntax.kind().name().toLowerCase(Locale.ROOT), syntax.entity(), syntax.label(), keys);
        return new Statement.CreateConstraint(
                new ConstraintDefinition(name, syntax.kind(), syntax.entity(), syntax.label(), keys, syntax.type()),
                syntax.ifNotExists());
    }

    private Statement table(StatementSyntax.CreateTable syntax) {
        String name = syntax.name().name();
        for (Term.Name key : syntax.primaryKey()) {
            Tables.columnType(name, syntax.fields(), key.name(), key.position());
        }
        List<TableDefinition.Ends> ends = new ArrayList<>();
        for (int index = 0; index < syntax.ends().size(); index += 2) {
            ends.add(new TableDefinition.Ends(
                    nodeTable(syntax.ends().get(index)), nodeTable(syntax.ends().get(index + 1))));
        }
        return new Statement.CreateTable(
                new TableDefinition(
                        name,
                        syntax.entity(),
                        List.copyOf(syntax.fields()),
                        distinct(syntax.primaryKey()),
                        List.copyOf(ends)),
                syntax.ifNotExists());
    }

    private String nodeTable(Term.Name name) {
        List<String> known = schema.tables().stream()
                .filter(table -> table.entity() == Entity.NODE)
                .map(TableDefinition::name)
                .toList();
        if (!known.contains(name.name())) {
            throw CypherException.syntax(
                    "There is no node table `" + name.name() + "`" + Spelling.hint(name.name(), known),
                    name.position());
        }
        return name.name();
    }

    private List<String> keys(Entity entity, String label, List<Term.Name> keys) {
        TableDefinition table = tables.named(label);
        if (table != null && table.entity() == entity) {
            for (Term.Name key : keys) {
                Tables.columnType(table, key.name(), key.position());
            }
        }
        return distinct(keys);
    }

    private static List<String> distinct(List<Term.Name> keys) {
        Set<String> names = new LinkedHashSet<>();
        for (Term.Name key : keys) {
            if (!names.add(key.name())) {
                throw CypherException.syntax("The property `" + key.name() + "` is listed twice", key.position());
            }
        }
        return List.copyOf(names);
    }

    /** A name such as {@code index_Person_name}, with a number added while something on other properties has it. */
    private String madeUpName(String kind, Entity entity, String label, List<String> keys) {
        Set<String> taken = new HashSet<>();
        for (IndexDefinition index : schema.indexes()) {
            if (index.entity() != entity
                    || !index.label().equals(label)
                    || !index.keys().equals(keys)) {
                taken.add(index.name());
            }
        }
        for (ConstraintDefinition constraint : schema.constraints()) {
            if (constraint.entity() != entity
                    || !constraint.label().equals(label)
                    || !constraint.keys().equals(keys)) {
                taken.add(constraint.name());
            }
        }
        schema.searchIndexes().forEach(index -> taken.add(index.name()));
        String stem = kind + "_" + label + "_" + String.join("_", keys);
        String name = stem;
        for (int number = 2; taken.contains(name); number++) {
            name = stem + "_" + number;
        }
        return name;
    }
}

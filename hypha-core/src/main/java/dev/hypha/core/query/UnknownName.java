package dev.hypha.core.query;

import dev.hypha.core.graph.Graph;
import dev.hypha.core.runtime.Notice;
import dev.hypha.cypher.bound.Statement;
import dev.hypha.cypher.error.Spelling;
import dev.hypha.cypher.schema.TableDefinition;
import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.ValueText;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** A warning about a label, type or key that a query reads and the graph does not have. It is most often a typo. */
final class UnknownName {
    private UnknownName() {}

    static List<Notice> in(List<Statement.NameUse> uses, Graph before, Graph after) {
        List<Notice> warnings = new ArrayList<>();
        Set<Statement.NameUse> seen = new HashSet<>();
        for (Statement.NameUse use : uses) {
            Set<String> known = known(use.kind(), after);
            if (!known.contains(use.name()) && !known(use.kind(), before).contains(use.name()) && seen.add(use)) {
                String what = switch (use.kind()) {
                    case LABEL -> "Label";
                    case TYPE -> "RelationshipType";
                    case PROPERTY -> "PropertyKey";
                };
                warnings.add(new Notice(
                        "Neo.ClientNotification.Statement.Unknown" + what + "Warning",
                        "The graph has no " + use.kind().name().toLowerCase(Locale.ROOT) + " "
                                + ValueText.name(use.name()) + Spelling.hint(use.name(), known),
                        use.position()));
            }
        }
        return warnings;
    }

    private static Set<String> known(Statement.NameKind kind, Graph graph) {
        Entity entity = kind == Statement.NameKind.LABEL ? Entity.NODE : Entity.RELATIONSHIP;
        boolean keys = kind == Statement.NameKind.PROPERTY;
        Set<String> known = new LinkedHashSet<>(
                keys ? graph.estimates().propertyKeys() : graph.estimates().labels(entity));
        for (TableDefinition table : graph.schema().tables()) {
            if (keys) {
                table.fields().forEach(field -> known.add(field.name()));
            } else if (table.entity() == entity) {
                known.add(table.name());
            }
        }
        return known;
    }
}

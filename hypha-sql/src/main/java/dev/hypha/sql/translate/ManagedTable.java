package dev.hypha.sql.translate;

import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.ValueText;
import dev.hypha.sql.dialect.Dialect.Trait;
import dev.hypha.sql.dialect.Form;
import dev.hypha.sql.model.ManagedGraph;
import dev.hypha.sql.model.ManagedSql;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.model.SqlType.Basic;
import dev.hypha.sql.model.Untranslatable;
import dev.hypha.sql.model.ValueJson;
import dev.hypha.sql.translate.Value.Scalar;
import dev.hypha.sql.tree.Sql;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The nodes or the edges of a managed graph. */
final class ManagedTable implements ElementTable {
    private final Context context;
    private final ManagedGraph graph;
    private final Entity entity;

    ManagedTable(Context context, ManagedGraph graph, Entity entity) {
        this.context = context;
        this.graph = graph;
        this.entity = entity;
    }

    @Override
    public Entity entity() {
        return entity;
    }

    @Override
    public String name() {
        return graph.table(entity);
    }

    @Override
    public String source() {
        return context.dialect.product.quote(name());
    }

    @Override
    public List<String> keyTypes() {
        return List.of(context.dialect.typeName(Basic.INTEGER));
    }

    @Override
    public List<Sql> key(String alias) {
        return List.of(column(alias, "id"));
    }

    @Override
    public @Nullable List<String> fixedLabels() {
        return null;
    }

    @Override
    public Value property(String alias, String key, List<String> labels) {
        if (!ValueJson.isPlainKey(key)) {
            throw new Untranslatable("the key " + ValueText.name(key));
        }
        SqlType type = propertyType(key);
        Sql sure = Sql.TRUE;
        for (String label : entity == Entity.NODE || labels.size() == 1 ? labels : List.<String>of()) {
            SqlType narrower = graph.types().get(new ManagedGraph.Property(entity, label, key));
            if (narrower != null && !narrower.equals(type) && narrower.or(type).equals(type)) {
                type = narrower;
                // The database may read the property before it has tested the label, and a bad cast is an error.
                sure = context.dialect.has(Trait.UNTYPED) ? sure : context.casts.sql(hasLabel(alias, label));
            }
        }
        Sql value = context.json.member(column(alias, "properties"), key, type).when(sure);
        if (isIndexed(key, labels)) {
            context.indexed.put(value, new Context.Indexed(alias + ".", key));
        }
        return new Scalar(value, type);
    }

    boolean isIndexed(String key, List<String> labels) {
        return graph.schema().indexes().stream()
                .anyMatch(index -> index.entity() == entity
                        && labels.contains(index.label())
                        && index.keys().contains(key));
    }

    @Override
    public SqlType propertyType(String key) {
        return graph.types().getOrDefault(new ManagedGraph.Property(entity, "", key), Basic.ANY);
    }

    @Override
    public Value hasLabel(String alias, String label) {
        return Scalar.truth(Sql.operation(ManagedSql.hasLabel(context.dialect.product, entity, alias + ".", label))
                .present());
    }

    @Override
    public Value labels(String alias) {
        return entity == Entity.NODE
                ? new Scalar(
                        context.dialect
                                .spell(Form.LABELS, column(alias, "labels"))
                                .present(),
                        Elements.LABELS)
                : new Scalar(column(alias, "type"), Basic.STRING);
    }

    @Override
    public Value properties(String alias) {
        return new Scalar(column(alias, "properties"), propertiesType());
    }

    @Override
    public SqlType propertiesType() {
        boolean opaque = graph.types().entrySet().stream()
                .anyMatch(entry -> entry.getKey().entity() == entity
                        && (entry.getValue().holds(Basic.OPAQUE)
                                || !ValueJson.isPlainKey(entry.getKey().key())));
        return opaque ? Basic.OPAQUE : Basic.ANY;
    }

    @Override
    public ElementTable endTable(boolean start) {
        return context.tables(Entity.NODE).getFirst();
    }

    @Override
    public List<Sql> endKey(String alias, boolean start) {
        return List.of(column(alias, start ? "start_id" : "end_id"));
    }

    @Override
    public boolean isEndTrusted(boolean start) {
        return true;
    }

    private static Sql column(String alias, String name) {
        return Sql.atom(alias + "." + name).present();
    }
}

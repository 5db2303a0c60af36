package dev.hypha.sql.dialect;

import dev.hypha.sql.dialect.Dialect.Trait;
import dev.hypha.sql.model.Product;
import dev.hypha.sql.model.SqlType;
import dev.hypha.sql.tree.Names;
import dev.hypha.sql.tree.Sql;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Builds and reads lists, whether the database holds them as JSON or as its own arrays. */
public final class Lists {
    private final Dialect dialect;
    private final Json json;
    private final Names names;

    public Lists(Dialect dialect, Json json, Names names) {
        this.dialect = dialect;
        this.json = json;
        this.names = names;
    }

    /** A pass over a list. What it is asked may read {@link #element} and {@link #index}, and is null for no list. */
    public final class Loop {
        public final Sql element;
        public final Sql index;
        private final Sql list;
        private final String alias;

        private Loop(Sql list, SqlType.ListOf type, String hint) {
            this.list = list;
            this.alias = names.next(hint);
            this.element = element(Form.LOOP_ITEM, alias, type);
            this.index = dialect.spell(Form.LOOP_INDEX, alias);
        }

        public Sql collect(Sql result, SqlType type, Sql condition) {
            return forList(dialect.spell(Form.TRANSFORM, list, alias, item(result, type), condition));
        }

        public Sql exists(Sql condition) {
            return forList(dialect.spell(Form.EXISTS, list, alias, condition));
        }

        public Sql count(Sql condition) {
            return forList(dialect.spell(Form.COUNT, list, alias, condition));
        }

        public Sql sortKey(Sql comparableElement) {
            return forList(dialect.spell(Form.LIST_ORDER, list, alias, comparableElement));
        }

        /** Whether a value is one of the elements, with the nulls that Cypher and SQL agree on. Lists must be JSON. */
        public Sql includes(Sql value, Sql comparableElement) {
            return forList(Sql.of(
                    "@0 IN (SELECT #1 FROM #2)", value, comparableElement, dialect.spell(Form.UNNEST, list, alias)));
        }

        private Sql forList(Sql result) {
            return result.when(list.isNotNull()).presentIf(list.isPresent());
        }
    }

    public Loop loop(Sql list, SqlType.ListOf type, String hint) {
        return new Loop(list, type, hint);
    }

    /** A list of values that all have the element type. */
    public Sql of(List<Sql> elements, SqlType.ListOf type) {
        Sql items = Sql.list(
                elements.stream().map(element -> item(element, type.element())).toList());
        String name = dialect.typeName(type);
        return (elements.isEmpty() ? dialect.spell(Form.EMPTY_LIST, name) : dialect.spell(Form.LIST, items, name))
                .present();
    }

    public Sql at(Sql list, SqlType.ListOf type, Sql index) {
        Sql item = dialect.spell(Form.ITEM_AT, list, index);
        return dialect.has(Trait.JSON_LISTS) ? json.read(item, type.element()) : item;
    }

    public Sql at(Sql list, SqlType.ListOf type, int index) {
        if (!dialect.has(Trait.JSON_LISTS)) {
            return at(list, type, Sql.of("(#0)", index));
        }
        Object path = dialect.product == Product.SQLITE ? "'$[" + (index < 0 ? "#" : "") + index + "]'" : index;
        return Json.isAtom(type.element())
                ? json.fromAtom(dialect.spell(Form.MEMBER_ATOM, list, path), type.element())
                : json.read(dialect.spell(Form.MEMBER, list, path), type.element());
    }

    public Sql concatenate(Sql first, Sql second) {
        return dialect.spell(Form.CONCATENATE, first, second).presentIf(first.isPresent() && second.isPresent());
    }

    /** The element in a row of {@link Form#UNNEST}. */
    public Sql unnested(String alias, SqlType.ListOf type) {
        return element(Form.ITEM, alias, type);
    }

    /** The aggregate that lists a value for the rows that meet a condition. */
    public Sql collect(Sql value, SqlType type, Sql condition, @Nullable Sql position) {
        Sql item = item(value, type);
        return (position == null
                        ? dialect.spell(Form.COLLECT, item, condition)
                        : dialect.spell(Form.COLLECT_IN_ORDER, item, condition, position))
                .present();
    }

    private Sql item(Sql value, SqlType type) {
        return dialect.has(Trait.JSON_LISTS) ? json.embed(dialect.typed(value, type), type) : value;
    }

    private Sql element(Form form, String alias, SqlType.ListOf list) {
        SqlType type = list.element();
        Sql element;
        if (!dialect.has(Trait.JSON_LISTS)) {
            element = dialect.spell(form, alias);
        } else if (Json.isAtom(type)) {
            element = json.fromAtom(dialect.spell(Form.ITEM_ATOM, alias), type);
        } else {
            // SQLite gives an array or object as it is, and only what may be an atom has to be made JSON again.
            boolean container = dialect.has(Trait.UNTYPED) && type != SqlType.Basic.ANY && type != SqlType.Basic.OPAQUE;
            element = json.read(dialect.spell(container ? Form.ITEM_ATOM : form, alias), type);
        }
        return element.presentIf(!list.gaps());
    }
}

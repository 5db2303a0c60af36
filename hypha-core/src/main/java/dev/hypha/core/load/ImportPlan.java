package dev.hypha.core.load;

import dev.hypha.cypher.value.Entity;
import dev.hypha.cypher.value.ValueText;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Decides what each plain table holds and how the tables connect, and tells the user. */
final class ImportPlan {
    /**
     * Nodes that a relationship may name.
     *
     * @param names their labels, and the stem of their file
     * @param earlier whether only the database has them
     */
    private record Target(String space, List<String> names, String key, boolean earlier) {}

    private final ImportRequest request;
    private final IdSpaces spaces;
    private final Options options;
    private final List<Target> targets = new ArrayList<>();

    ImportPlan(ImportRequest request, IdSpaces spaces) {
        this.request = request;
        this.spaces = spaces;
        this.options = new Options(request);
    }

    List<Input> inputs(List<OpenFiles.Opened> files) {
        List<Input> inputs = new ArrayList<>();
        List<OpenFiles.Plain> tables = new ArrayList<>();
        for (OpenFiles.Opened file : files) {
            switch (file) {
                case OpenFiles.Declared(Input input) -> inputs.add(input);
                case OpenFiles.Plain plain -> tables.add(plain);
            }
        }
        if (!tables.isEmpty()) {
            plan(tables, inputs);
        }
        options.requireAllUsed();
        return inputs;
    }

    private void plan(List<OpenFiles.Plain> tables, List<Input> inputs) {
        inputs.forEach(input -> addTarget(input, List.of()));
        List<String> known = spaces.earlierProperties();
        tables.forEach(table -> table.table().nameProperties(known));
        Map<String, String> earlier = spaces.earlierKeys();
        List<OpenFiles.Plain> links = new ArrayList<>();
        for (OpenFiles.Plain table : tables) {
            List<String> others = Stream.of(
                            tables.stream()
                                    .filter(other -> !other.equals(table))
                                    .flatMap(other -> names(other).stream()),
                            targets.stream().flatMap(target -> target.names.stream()),
                            earlier.keySet().stream())
                    .flatMap(names -> names)
                    .toList();
            if (holdsRelationships(table, others)) {
                links.add(table);
            }
        }
        for (OpenFiles.Plain table : tables) {
            if (!links.contains(table)) {
                Input nodes = nodes(table, !links.isEmpty());
                inputs.add(nodes);
                addTarget(nodes, List.of(table.stem()));
            }
        }
        if (targets.stream().noneMatch(target -> target.space.isEmpty())) {
            inputs.replaceAll(this::reachingTables);
        }
        earlier.forEach((label, key) -> {
            if (targets.stream().noneMatch(target -> target.space.equals(label))) {
                targets.add(new Target(label, List.of(label), key, true));
            }
        });
        links.forEach(table -> inputs.add(relationships(table)));
    }

    private static List<String> names(OpenFiles.Plain table) {
        return Stream.concat(table.source().labels().stream(), Stream.of(table.stem()))
                .toList();
    }

    private void addTarget(Input input, List<String> moreNames) {
        Field id = input.field(Field.Role.ID);
        if (id != null && !id.space().startsWith(IdSpace.PRIVATE)) {
            List<String> names = new ArrayList<>(input.labels());
            names.addAll(moreNames);
            names.add(id.space());
            targets.add(new Target(id.space(), names, id.key(), false));
        }
    }

    /** Lets a bare {@code :START_ID} or {@code :END_ID} name the nodes of plain tables. */
    private Input reachingTables(Input input) {
        List<String> all = Stream.concat(Stream.of(""), targets.stream().map(Target::space))
                .distinct()
                .toList();
        List<Field> fields = input.fields().stream()
                .map(field -> (field.role() == Field.Role.START_ID || field.role() == Field.Role.END_ID)
                                && field.space().isEmpty()
                        ? field.withSpaces(all)
                        : field)
                .toList();
        return new Input(input.rows(), input.entity(), input.labels(), fields, input.checksKeys());
    }

    private boolean holdsRelationships(OpenFiles.Plain file, List<String> labels) {
        if (file.source().entity() != null) {
            return file.source().entity() == Entity.RELATIONSHIP;
        }
        Headings headings = new Headings(file.table().headings());
        List<String> names = names(file);
        if (options.pick(request.starts, file.table(), names).column() >= 0
                && options.pick(request.ends, file.table(), names).column() >= 0) {
            return true;
        }
        return options.pick(request.keys, file.table(), names).column() < 0
                && (headings.namedEnds(labels) != null
                        || (headings.key(names) < 0 && !labels.isEmpty() && headings.likelyEnds(labels) != null));
    }

    private Input nodes(OpenFiles.Plain file, boolean needsKey) {
        Table table = file.table();
        List<String> labels = file.source().entity() == null
                ? List.of(file.stem())
                : file.source().labels();
        int key = options.pick(request.keys, table, names(file)).column();
        key = key >= 0 ? key : new Headings(table.headings()).key(names(file));
        key = key < 0 && needsKey && !table.headings().isEmpty() && table.isUnique(0) ? 0 : key;
        String space = labels.isEmpty() ? file.stem() : labels.getFirst();
        Map<Integer, Table.Column> roles = new LinkedHashMap<>();
        if (key >= 0) {
            String type = options.type(table, key);
            if (type.isEmpty() && request.integerIds != null) {
                type = request.integerIds ? "integer" : "string";
            }
            roles.put(key, new Table.Column(Field.Role.ID, List.of(space), type));
        }
        Table.Typed typed = survey(table, roles);
        Input input = new Input(typed.rows(), Entity.NODE, labels, typed.fields(), true);
        Field id = input.field(Field.Role.ID);
        if (id != null && !labels.isEmpty()) {
            spaces.findBy(space, space, id.key());
        }
        tell(table, "nodes (" + pattern(labels) + ")" + (id == null ? ", with no key. --key names one" : ""), typed);
        return input;
    }

    private Input relationships(OpenFiles.Plain file) {
        Table table = file.table();
        if (table.headings().isEmpty()) {
            return nodes(file, false);
        }
        Headings headings = new Headings(table.headings());
        Options.Picked from = options.pick(request.starts, table, names(file));
        Options.Picked to = options.pick(request.ends, table, names(file));
        int typeColumn = file.source().labels().isEmpty() ? headings.type() : -1;
        Headings.Ends ends = ends(table, headings, from.column(), to.column(), typeColumn);
        List<String> starts = reach(table, headings, ends.start(), from.target());
        List<String> finishes = reach(table, headings, ends.end(), to.target());
        Map<Integer, Table.Column> roles = new LinkedHashMap<>();
        roles.put(typeColumn, new Table.Column(Field.Role.TYPE, List.of(""), ""));
        roles.put(ends.start(), new Table.Column(Field.Role.START_ID, starts, ""));
        roles.put(ends.end(), new Table.Column(Field.Role.END_ID, finishes, ""));
        List<String> type = file.source().labels().isEmpty() && typeColumn < 0
                ? List.of(file.stem())
                : file.source().labels();
        Table.Typed typed = survey(table, roles);
        tell(
                table,
                "relationships (" + choices(starts) + ")-[" + pattern(type) + "]->(" + choices(finishes) + "), from '"
                        + table.headings().get(ends.start()) + "' to '"
                        + table.headings().get(ends.end()) + "'"
                        + (typeColumn < 0
                                ? ""
                                : ", with types from '" + table.headings().get(typeColumn) + "'"),
                typed);
        return new Input(typed.rows(), Entity.RELATIONSHIP, type, typed.fields(), false);
    }

    /** The columns that the user gives, or else that their names suggest, or else the first two. */
    private Headings.Ends ends(Table table, Headings headings, int start, int end, int typeColumn) {
        List<String> labels =
                targets.stream().flatMap(target -> target.names.stream()).toList();
        Headings.Ends implied = headings.namedEnds(labels);
        implied = implied != null ? implied : headings.likelyEnds(labels);
        int id = headings.key(List.of());
        List<Integer> free = IntStream.concat(
                        implied == null ? IntStream.empty() : IntStream.of(implied.start(), implied.end()),
                        IntStream.range(0, table.headings().size())
                                .filter(column -> !table.headings().get(column).isEmpty()
                                        && column != typeColumn
                                        && (column != id || table.headings().size() == 2)))
                .filter(column -> column != start && column != end)
                .distinct()
                .boxed()
                .collect(Collectors.toCollection(ArrayList::new));
        if (free.size() < (start < 0 ? 1 : 0) + (end < 0 ? 1 : 0) || (start >= 0 && start == end)) {
            throw Options.invalid(table.name() + ": relationships need two columns for their ends, and it has "
                    + String.join(", ", table.headings()) + ". Name them with --from and --to");
        }
        int first = start >= 0 ? start : free.removeFirst();
        return new Headings.Ends(first, end >= 0 ? end : free.removeFirst());
    }

    /** The spaces in which to look for the nodes that a column names. */
    private List<String> reach(Table table, Headings headings, int column, String given) {
        List<Target> found = given.isEmpty()
                ? targets.stream()
                        .filter(target -> target.names.stream().anyMatch(name -> headings.refersTo(column, name)))
                        .toList()
                : named(given);
        List<Target> wanted = found.isEmpty() ? targets : found;
        List<String> reached = new ArrayList<>();
        for (Target target : wanted) {
            if (!target.earlier || spaces.findBy(target.space, target.names.getFirst(), target.key)) {
                reached.add(target.space);
            }
        }
        if (wanted.isEmpty()) {
            throw Options.invalid(table.name() + ": its rows were taken for relationships, but there are no nodes with"
                    + " a key to connect. Import those too, with --key if need be, or give this file with --nodes");
        } else if (reached.isEmpty()) {
            String label = wanted.getFirst().names.getFirst();
            throw Options.invalid(table.name() + ": the database's " + label + " nodes have no property "
                    + wanted.getFirst().key + ". Say which property the column '"
                    + table.headings().get(column)
                    + "' holds, as in --from ':" + label + ".name' or --to ':" + label + ".name'");
        }
        return reached.stream().distinct().toList();
    }

    /** {@code Label} or {@code Label.key}. */
    private List<Target> named(String given) {
        List<Target> found =
                targets.stream().filter(target -> target.names.contains(given)).toList();
        int point = given.lastIndexOf('.');
        if (!found.isEmpty()) {
            return found;
        } else if (point < 0) {
            throw Options.invalid(
                    "Neither the files nor the database have nodes with the label " + given + " and a key");
        }
        String key = given.substring(point + 1);
        return named(given.substring(0, point)).stream()
                .map(target -> {
                    if (!target.earlier && !Headings.same(target.key, key)) {
                        throw Options.invalid("The key of " + target.space + " in this import is " + target.key
                                + ", not " + key + ". Change it with --key");
                    }
                    return target.earlier ? new Target(given, target.names, key, true) : target;
                })
                .toList();
    }

    private Table.Typed survey(Table table, Map<Integer, Table.Column> roles) {
        return table.survey(IntStream.range(0, table.headings().size())
                .mapToObj(column -> roles.containsKey(column)
                        ? roles.get(column)
                        : new Table.Column(Field.Role.PROPERTY, List.of(""), options.type(table, column)))
                .toList());
    }

    private void tell(Table table, String what, Table.Typed typed) {
        request.notes.accept(table.name() + ": " + what
                + typed.notes().stream().map(note -> "\n  " + note).collect(Collectors.joining()));
    }

    private static String pattern(List<String> labels) {
        return labels.stream().map(label -> ":" + ValueText.name(label)).collect(Collectors.joining());
    }

    private static String choices(List<String> spaces) {
        return spaces.contains("") ? "" : spaces.stream().collect(Collectors.joining("|", ":", ""));
    }
}

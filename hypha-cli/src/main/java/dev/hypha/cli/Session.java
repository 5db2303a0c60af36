package dev.hypha.cli;

import dev.hypha.Cancellation;
import dev.hypha.Database;
import dev.hypha.HyphaException;
import dev.hypha.Result;
import dev.hypha.Transaction;
import dev.hypha.cli.shell.Editor;
import dev.hypha.cli.shell.Syntax;
import dev.hypha.cypher.Cypher;
import dev.hypha.cypher.ParameterCommand;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a shell keeps from one input to the next, and its commands. */
final class Session implements Editor.Names, AutoCloseable {
    private static final String HELP = """
            End a statement with a semicolon. Tab completes, Up recalls, Ctrl-R searches,
            Ctrl-C cancels, and Ctrl-D leaves.

            :schema                     Show the labels, types, properties and indexes
            :param name => value        Set a parameter, for $name
            :param                      List the parameters; :param clear forgets them
            :begin, :commit, :rollback  Make several statements one transaction
            :format table|json|csv      Choose how rows are printed
            :source FILE                Run a script
            :help, :exit

            Try: MATCH (n) RETURN labels(n), count(*);""";

    private static final List<String> SCHEMA = List.of(
            "MATCH (n) RETURN labels(n) AS labels, count(*) AS nodes ORDER BY labels",
            """
            MATCH (a)-[r]->(b)
            RETURN labels(a) AS from, type(r) AS type, labels(b) AS to, count(*) AS relationships ORDER BY type, from, to""",
            """
            CALL () {
              CALL db.schema.nodeTypeProperties() YIELD nodeType, propertyName, propertyTypes
              RETURN '(' + nodeType + ')' AS owner, propertyName, propertyTypes
              UNION ALL
              CALL db.schema.relTypeProperties() YIELD relType, propertyName, propertyTypes
              RETURN '[' + relType + ']' AS owner, propertyName, propertyTypes
            }
            WITH * WHERE propertyName IS NOT NULL
            RETURN replace(owner, '`', '') AS on, propertyName AS property, propertyTypes AS types ORDER BY on, property""",
            "SHOW INDEXES YIELD name AS index, type, labelsOrTypes AS on, properties",
            "SHOW CONSTRAINTS YIELD name AS constraint, type, labelsOrTypes AS on, properties");

    private static final Pattern CONTROL = Pattern.compile("(?i):?(begin|commit|rollback)(\\s+transaction)?");
    private static final int MOST_NESTED_SCRIPTS = 16;

    private final Database database;
    private final Terminal terminal;
    private final Printer printer;
    private final Map<String, @Nullable Object> parameters;
    private final boolean timed;
    private volatile Cancellation cancellation = new Cancellation();
    private volatile boolean interrupted;
    private @Nullable Transaction transaction;
    private int nesting;
    private boolean ended;

    Session(Database database, Terminal terminal, Printer printer, Map<String, @Nullable Object> given, boolean timed) {
        this.database = database;
        this.terminal = terminal;
        this.printer = printer;
        this.parameters = new TreeMap<>(given);
        this.timed = timed;
        printer.beforeEachRow = () -> {
            if (interrupted) {
                throw new CommandFailure("Stopped printing the rows");
            }
        };
    }

    /** Runs statements and commands, up to the first that fails. */
    void run(String input) {
        cancellation = new Cancellation();
        interrupted = false;
        cancellation.call(() -> {
            runAll(Syntax.isBareCommand(input) ? ":" + input.strip() : input);
            return this;
        });
    }

    /** Any thread may call it. */
    void interrupt() {
        interrupted = true;
        cancellation.cancel();
    }

    boolean hasEnded() {
        return ended;
    }

    boolean inTransaction() {
        return transaction != null;
    }

    private void runAll(String script) {
        for (Cypher.Piece piece : Cypher.split(script)) {
            if (!ended) {
                runOne(piece.text());
            }
        }
    }

    private void runOne(String text) {
        Matcher control = CONTROL.matcher(text);
        if (control.matches()) {
            control(control.group(1).toLowerCase(Locale.ROOT));
        } else if (ParameterCommand.matches(text)) {
            parameter(text);
        } else if (text.startsWith(":") || Syntax.isBareCommand(text)) {
            String[] words = text.replaceFirst("^:", "").split("\\s+", 2);
            command(words[0].toLowerCase(Locale.ROOT), words.length > 1 ? words[1] : "");
        } else {
            long start = System.nanoTime();
            try (Result result = query(text)) {
                printer.print(result);
            }
            if (timed) {
                terminal.err().printf(Locale.ROOT, "Time: %,.1f ms%n", (System.nanoTime() - start) / 1e6);
            }
        }
    }

    private Result query(String text) {
        return transaction == null ? database.query(text, parameters) : transaction.query(text, parameters);
    }

    private void control(String word) {
        Transaction open = transaction;
        if (word.equals("begin") == (open != null)) {
            throw new CommandFailure(open == null ? "No transaction is open" : "A transaction is open already");
        } else if (open == null) {
            transaction = database.begin();
            return;
        }
        transaction = null;
        try (open) {
            if (word.equals("commit")) {
                open.commit();
            }
        }
    }

    private void parameter(String text) {
        if (text.matches("(?i):params?(\\s+list)?")) {
            List<List<?>> rows = new ArrayList<>();
            parameters.forEach((name, value) -> rows.add(Arrays.asList(name, value)));
            printer.print(new Rows(List.of("parameter", "value"), rows.iterator()));
            return;
        }
        ParameterCommand.run(text, parameters, query -> {
            try (Result result = query(query)) {
                return result.iterator().next().get(0);
            }
        });
    }

    private void command(String name, String argument) {
        switch (name) {
            case "exit", "quit", "q" -> ended = true;
            case "help", "h", "?" -> printer.print(HELP);
            case "schema" -> schema();
            case "source" -> source(argument.replaceFirst("(?s)^(['\"])(.*)\\1$", "$2"));
            case "format" ->
                printer.format = Arrays.stream(Printer.Format.values())
                        .filter(format -> format.name().equalsIgnoreCase(argument))
                        .findFirst()
                        .orElseThrow(() -> new CommandFailure(":format takes table, json or csv"));
            default -> throw new CommandFailure("There is no command :" + name + ". :help lists them");
        }
    }

    private void schema() {
        for (String query : SCHEMA) {
            try (Result result = query(query)) {
                Rows rows = Rows.of(result);
                if (rows.iterator().hasNext() || query.equals(SCHEMA.getFirst())) {
                    printer.print(rows);
                }
            }
        }
    }

    private void source(String file) {
        if (nesting == MOST_NESTED_SCRIPTS || file.equals("-")) {
            throw new CommandFailure(file + " runs itself through :source");
        }
        nesting++;
        try {
            runAll(terminal.read(file));
        } finally {
            nesting--;
        }
    }

    @Override
    public Collection<String> list(String query) {
        try (Result result = query(query)) {
            return result.stream().map(row -> String.valueOf(row.get(0))).toList();
        } catch (HyphaException e) {
            // The next statement will report what is wrong with the database.
            return List.of();
        }
    }

    @Override
    public Collection<String> parameters() {
        return parameters.keySet();
    }

    @Override
    public Collection<String> commands() {
        return List.of("begin", "commit", "exit", "format", "help", "param", "rollback", "schema", "source");
    }

    @Override
    public void close() {
        if (transaction != null) {
            transaction.close();
        }
    }
}

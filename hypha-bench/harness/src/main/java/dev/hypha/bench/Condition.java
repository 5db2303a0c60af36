package dev.hypha.bench;

/** A way to run Hypha that is compared with its usual one. */
enum Condition {
    ONE_CORE("one core"),
    CHANGED("1% changed"),
    WRITTEN("built by Cypher"),
    REORDERED("reordered"),
    LARGE("scale × 10");

    static final int LARGE_FACTOR = 10;

    final String title;

    Condition(String title) {
        this.title = title;
    }

    boolean appliesTo(Query query) {
        return switch (this) {
            case REORDERED -> query.reordered() != null;
            case ONE_CORE -> isAnalytic(query);
            case CHANGED, WRITTEN, LARGE -> query.isBasicRead();
        };
    }

    static boolean isAnalytic(Query query) {
        return query.group().equals("pattern") || query.group().equals("report");
    }

    /** The name in Hypha's {@link Results} of how many times as long a query takes. */
    String figure(Query query) {
        return name() + "." + query.key();
    }
}

package dev.hypha.core.load;

/** The order of day, month and year in a date that is all numbers. */
enum DateOrder {
    DMY("day first"),
    MDY("month first"),
    YMD("year first");

    final String description;

    DateOrder(String description) {
        this.description = description;
    }
}

package dev.hypha.cli;

import java.io.InputStream;
import java.io.PrintWriter;
import java.io.Writer;

/**
 * The streams of one run.
 *
 * @param interactive whether a person is watching, so that a line of progress may be redrawn
 */
record Terminal(InputStream in, Writer out, PrintWriter err, boolean interactive) {}

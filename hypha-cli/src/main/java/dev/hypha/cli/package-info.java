/** The {@code hypha} command. Results go to standard output, and everything else to standard error. */
package dev.hypha.cli;

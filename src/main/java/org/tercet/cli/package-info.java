/** The command line: arguments in, text and exit codes out. It reaches Tercet by the public API. */
@NullMarked
package org.tercet.cli;

import org.jspecify.annotations.NullMarked;

/** The result folder, which is replaced whole or not at all. */
@NullMarked
package org.tercet.internal.output.folder;

import org.jspecify.annotations.NullMarked;

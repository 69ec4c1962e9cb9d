/** Numbers, tables, CSV and JSON as text, the same in every locale. */
@NullMarked
package org.tercet.internal.text;

import org.jspecify.annotations.NullMarked;

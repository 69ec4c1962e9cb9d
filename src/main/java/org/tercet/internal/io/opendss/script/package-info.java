/**
 * The OpenDSS script language: words, values, files, and named objects that take properties. It
 * knows no class of equipment.
 */
@NullMarked
package org.tercet.internal.io.opendss.script;

import org.jspecify.annotations.NullMarked;

/**
 * The optimal power flow: a search over integers, a descent by linearised steps at each choice of
 * them, and a golden-section search along any step that overshoots.
 */
@NullMarked
package org.tercet.opf;

import org.jspecify.annotations.NullMarked;

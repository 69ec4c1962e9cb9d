package org.tercet.io.opendss.script;

import org.tercet.input.Place;

/**
 * What a New command says about an object before its properties.
 *
 * @param kind its OpenDSS class, in lower case like its name
 * @param catalog where it finds the objects that it refers to
 */
public record Header(String kind, String name, Place place, Catalog catalog) {}

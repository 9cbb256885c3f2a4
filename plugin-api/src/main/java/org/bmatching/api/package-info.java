/** Hypergraphs, results, options, and the interfaces that an application's planning classes implement. */
@NullMarked
package org.bmatching.api;

import org.jspecify.annotations.NullMarked;

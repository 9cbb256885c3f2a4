/** Construction and improvement of matchings. */
@NullMarked
package org.bmatching.internal.search;

import org.jspecify.annotations.NullMarked;

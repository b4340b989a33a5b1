#include "scenario/geography/shape.hpp"

#define GEOS_USE_ONLY_R_API
#include <geos_c.h>

#include <numeric>

#include "scenario/support/error.hpp"

namespace eonplan::geography {
namespace {

struct GeosContext {
  GeosContext() {
    const auto keep = [](const char* text, void* kept) { *static_cast<std::string*>(kept) = text; };
    GEOSContext_setErrorMessageHandler_r(handle, keep, &message);
  }
  GeosContext(const GeosContext&) = delete;
  GeosContext& operator=(const GeosContext&) = delete;
  ~GeosContext() { GEOS_finish_r(handle); }

  GEOSContextHandle_t handle = GEOS_init_r();
  std::string message;
};

GeosContext& geos_context() {
  thread_local GeosContext context;
  return context;
}

GEOSContextHandle_t geos() { return geos_context().handle; }

void require_success(bool succeeded) {
  if (!succeeded) throw Fault("GEOS failed: " + geos_context().message);
}

bool geos_answer(char code) {
  require_success(code != 2);
  return code == 1;
}

}  // namespace

void GeosDeleter::operator()(GEOSGeom_t* geometry) const { GEOSGeom_destroy_r(geos(), geometry); }
void GeosDeleter::operator()(const GEOSPrepGeom_t* prepared) const {
  GEOSPreparedGeom_destroy_r(geos(), prepared);
}
void GeosDeleter::operator()(GEOSSTRtree_t* tree) const { GEOSSTRtree_destroy_r(geos(), tree); }

Shape::Shape(GEOSGeom_t* geometry) : geometry_(geometry) { require_success(geometry != nullptr); }

Shape Shape::point(Point at) { return Shape(GEOSGeom_createPointFromXY_r(geos(), at.x, at.y)); }

Shape Shape::line(const std::vector<Point>& points) {
  static_assert(sizeof(Point) == 2 * sizeof(double));
  GEOSCoordSequence* sequence = GEOSCoordSeq_copyFromBuffer_r(geos(), &points.front().x, points.size(), 0, 0);
  require_success(sequence != nullptr);
  return Shape(GEOSGeom_createLineString_r(geos(), sequence));
}

Shape Shape::box(Point low, Point high) {
  return Shape(GEOSEnvelope_r(geos(), line({low, high}).geometry_.get()));
}

Shape Shape::collection(std::vector<Shape> parts) {
  std::vector<GEOSGeometry*> owned;
  owned.reserve(parts.size());
  for (Shape& part : parts) owned.push_back(part.geometry_.release());
  return Shape(GEOSGeom_createCollection_r(geos(), GEOS_GEOMETRYCOLLECTION, owned.data(), owned.size()));
}

Shape Shape::buffer(double distance, int arc_steps) const {
  return Shape(GEOSBuffer_r(geos(), geometry_.get(), distance, arc_steps));
}

Shape Shape::intersection(const Shape& other) const {
  return Shape(GEOSIntersection_r(geos(), geometry_.get(), other.geometry_.get()));
}

Shape Shape::boundary() const { return Shape(GEOSBoundary_r(geos(), geometry_.get())); }
Shape Shape::simplified(double tolerance) const {
  return Shape(GEOSSimplify_r(geos(), geometry_.get(), tolerance));
}
Shape Shape::merged() const { return Shape(GEOSLineMerge_r(geos(), geometry_.get())); }
Shape Shape::inner_point() const { return Shape(GEOSPointOnSurface_r(geos(), geometry_.get())); }
Shape Shape::halfway() const { return Shape(GEOSInterpolateNormalized_r(geos(), geometry_.get(), 0.5)); }

std::vector<Shape> Shape::faces() const {
  // Rounding to a grid keeps lines that almost coincide from leaving faces open.
  constexpr double kGrid = 1e-7;
  const Shape noded(GEOSUnaryUnionPrec_r(geos(), geometry_.get(), kGrid));
  const GEOSGeometry* lines = noded.geometry_.get();
  return Shape(GEOSPolygonize_r(geos(), &lines, 1)).parts();
}

std::vector<Shape> Shape::parts() const {
  std::vector<Shape> all;
  for (int i = 0; i < GEOSGetNumGeometries_r(geos(), geometry_.get()); ++i) {
    const GEOSGeometry* part = GEOSGetGeometryN_r(geos(), geometry_.get(), i);
    if (!geos_answer(GEOSisEmpty_r(geos(), part))) all.push_back(Shape(GEOSGeom_clone_r(geos(), part)));
  }
  return all;
}

const GEOSPrepGeom_t* Shape::prepared() const {
  if (!prepared_) prepared_.reset(GEOSPrepare_r(geos(), geometry_.get()));
  require_success(prepared_ != nullptr);
  return prepared_.get();
}

bool Shape::intersects(const Shape& other) const {
  return geos_answer(GEOSPreparedIntersects_r(geos(), prepared(), other.geometry_.get()));
}

bool Shape::covers(const Shape& other) const {
  return geos_answer(GEOSPreparedCovers_r(geos(), prepared(), other.geometry_.get()));
}

double Shape::distance(const Shape& other) const {
  double result = 0;
  require_success(GEOSDistance_r(geos(), geometry_.get(), other.geometry_.get(), &result) == 1);
  return result;
}

double Shape::length() const {
  double result = 0;
  require_success(GEOSLength_r(geos(), geometry_.get(), &result) == 1);
  return result;
}

double Shape::area() const {
  double result = 0;
  require_success(GEOSArea_r(geos(), geometry_.get(), &result) == 1);
  return result;
}

std::vector<Point> Shape::points() const {
  const GEOSCoordSequence* sequence = GEOSGeom_getCoordSeq_r(geos(), geometry_.get());
  unsigned size = 0;
  require_success(sequence != nullptr && GEOSCoordSeq_getSize_r(geos(), sequence, &size) != 0);
  std::vector<Point> all(size);
  for (unsigned i = 0; i < size; ++i) GEOSCoordSeq_getXY_r(geos(), sequence, i, &all[i].x, &all[i].y);
  return all;
}

double Shape::distance_along(const Shape& point) const {
  const double along = GEOSProject_r(geos(), geometry_.get(), point.geometry_.get());
  require_success(along >= 0);
  return along;
}

BoxIndex::BoxIndex(const std::vector<Box>& boxes)
    : indices_(boxes.size()), tree_(GEOSSTRtree_create_r(geos(), 10)) {
  std::iota(indices_.begin(), indices_.end(), 0);
  for (int& i : indices_)
    GEOSSTRtree_insert_r(geos(), tree_.get(), Shape::line({boxes[i].low, boxes[i].high}).geometry_.get(), &i);
}

void BoxIndex::find(Box box, std::vector<int>& found) const {
  const auto add = [](void* index, void* list) {
    static_cast<std::vector<int>*>(list)->push_back(*static_cast<int*>(index));
  };
  GEOSSTRtree_query_r(geos(), tree_.get(), Shape::line({box.low, box.high}).geometry_.get(), add, &found);
}

}  // namespace eonplan::geography

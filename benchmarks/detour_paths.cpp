// detour_paths MAP SCEN: Recast and Detour as the mesh baseline for `tiller bench paths`. It prints the
// microseconds of processor time for each query and for the bake, and then the paths' mean length.
//
// One cell of the map is one voxel, nothing is eroded and no contour is simplified, so the walls are exact.
// The ground is flat, so Recast is spared its rasterizer, its filters and its detail mesh.

#include <DetourNavMeshBuilder.h>
#include <DetourNavMeshQuery.h>
#include <Recast.h>
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <fstream>
#include <iterator>
#include <sstream>
#include <string>
#include <vector>

namespace
{

constexpr int HEADROOM = 3, MOST_NODES = 65535;
constexpr float NEAR = 0.01f;

using Rows = std::vector<std::string>;

// Detour's y is up, so the map lies in x and z.
struct Query {
    float start[3], goal[3];
};

void require(bool condition, const char *message)
{
    if (condition) return;
    std::fprintf(stderr, "detour_paths: %s\n", message);
    std::exit(1);
}

double microseconds()
{
    return std::clock() * 1e6 / CLOCKS_PER_SEC;
}

Rows read_map(const char *path)
{
    std::ifstream file(path);
    require(bool(file), "cannot open the map");
    for (std::string word; file >> word && word != "map";) continue;
    Rows rows{std::istream_iterator<std::string>(file), {}};
    require(!rows.empty(), "the map has no rows");
    for (const std::string &row : rows)
        require(row.size() == rows[0].size(), "the map's rows differ in length");
    return rows;
}

// A map's name may have spaces in it, so the numbers are taken from the end of the line.
std::vector<Query> read_queries(const char *path)
{
    std::ifstream file(path);
    require(bool(file), "cannot open the scenario");
    std::vector<Query> queries;
    for (std::string line; std::getline(file, line);) {
        std::istringstream stream(line);
        std::vector<std::string> words{std::istream_iterator<std::string>(stream), {}};
        if (words.size() < 9) continue;
        auto centre = [&](int back) { return std::strtof(words.end()[-back].c_str(), nullptr) + 0.5f; };
        queries.push_back({{centre(5), 0, centre(4)}, {centre(3), 0, centre(2)}});
    }
    require(!queries.empty(), "the scenario has no queries");
    return queries;
}

void lay_ground(rcContext &context, const Rows &rows, rcCompactHeightfield &ground)
{
    const int width = int(rows[0].size()), height = int(rows.size());
    const float low[] = {0, -1, 0}, high[] = {float(width), HEADROOM, float(height)};
    rcHeightfield field;
    require(rcCreateHeightfield(&context, field, width, height, low, high, 1, 1), "cannot make the voxels");
    for (int y = 0; y < height; y++) {
        for (int x = 0; x < width; x++) {
            if (rows[y][x] != '.' && rows[y][x] != 'G' && rows[y][x] != 'S') continue;
            require(rcAddSpan(&context, field, x, y, 0, 1, RC_WALKABLE_AREA, 1), "cannot add a voxel");
        }
    }
    require(rcBuildCompactHeightfield(&context, HEADROOM, 1, field, ground), "cannot join the voxels");
}

// Watershed regions, which give Recast's best polygons. None is dropped for being small.
void make_polygons(const Rows &rows, rcPolyMesh &polygons)
{
    rcContext context(false);
    rcCompactHeightfield ground;
    rcContourSet contours;
    lay_ground(context, rows, ground);
    require(rcBuildDistanceField(&context, ground) && rcBuildRegions(&context, ground, 0, 0, 400),
            "cannot make the regions");
    require(rcBuildContours(&context, ground, 0.1f, 0, contours), "cannot trace the regions");
    require(rcBuildPolyMesh(&context, contours, DT_VERTS_PER_POLYGON, polygons), "cannot make the polygons");
}

void bake(const Rows &rows, dtNavMesh &mesh)
{
    rcPolyMesh polygons;
    make_polygons(rows, polygons);
    std::fill_n(polygons.flags, polygons.npolys, 1);
    dtNavMeshCreateParams tile{};
    tile.verts = polygons.verts;
    tile.vertCount = polygons.nverts;
    tile.polys = polygons.polys;
    tile.polyFlags = polygons.flags;
    tile.polyAreas = polygons.areas;
    tile.polyCount = polygons.npolys;
    tile.nvp = polygons.nvp;
    rcVcopy(tile.bmin, polygons.bmin);
    rcVcopy(tile.bmax, polygons.bmax);
    tile.cs = tile.ch = tile.walkableClimb = 1;
    tile.buildBvTree = true;
    unsigned char *data = nullptr;
    int size = 0;
    require(dtCreateNavMeshData(&tile, &data, &size), "cannot make the mesh");
    require(dtStatusSucceed(mesh.init(data, size, DT_TILE_FREE_DATA)), "cannot load the mesh");
}

// Its memory is made once, and is enough for a path through every polygon. Nodes to spare keep
// the chains of Detour's hash table short.
class Finder
{
  public:
    explicit Finder(const dtNavMesh &mesh)
        : most(mesh.getTile(0)->header->polyCount + 2), corridor(most), corners(most * 3)
    {
        require(dtStatusSucceed(search.init(&mesh, std::min(4 * most, MOST_NODES))),
                "cannot make the search");
    }

    // Returns how many corners the path has.
    int find(const Query &query)
    {
        const float reach[] = {NEAR, 1, NEAR};
        dtPolyRef first = 0, last = 0;
        int crossed = 0, count = 0;
        search.findNearestPoly(query.start, reach, &filter, &first, nullptr);
        search.findNearestPoly(query.goal, reach, &filter, &last, nullptr);
        search.findPath(first, last, query.start, query.goal, &filter, corridor.data(), &crossed, most);
        require(crossed > 0 && corridor[crossed - 1] == last, "a query has no path");
        search.findStraightPath(query.start, query.goal, corridor.data(), crossed, corners.data(), nullptr,
                                nullptr, &count, most);
        return count;
    }

    double checked_length(const Query &query)
    {
        int count = find(query);
        require(count > 0 && apart(&corners[0], query.start) <= NEAR &&
                    apart(&corners[3 * (count - 1)], query.goal) <= NEAR,
                "a path does not join its ends");
        double length = 0;
        for (int i = 1; i < count; i++) length += apart(&corners[3 * (i - 1)], &corners[3 * i]);
        return length;
    }

  private:
    static double apart(const float *a, const float *b)
    {
        return std::hypot(a[0] - b[0], a[2] - b[2]);
    }

    int most;
    std::vector<dtPolyRef> corridor;
    std::vector<float> corners;
    dtNavMeshQuery search;
    dtQueryFilter filter;
};

} // namespace

int main(int count, char **arguments)
{
    require(count == 3, "usage: detour_paths MAP SCEN");
    Rows rows = read_map(arguments[1]);
    std::vector<Query> queries = read_queries(arguments[2]);
    // Tiller bakes in a process that has baked before, so here too the first bake is not timed.
    dtNavMesh rehearsal, mesh;
    bake(rows, rehearsal);
    double start = microseconds();
    bake(rows, mesh);
    double baking = microseconds() - start, length = 0;

    // The checks have a pass of their own, which is not timed, and warms the caches.
    Finder finder(mesh);
    for (const Query &query : queries) length += finder.checked_length(query);
    start = microseconds();
    for (const Query &query : queries) finder.find(query);
    std::printf("%f %f %f\n", (microseconds() - start) / queries.size(), baking, length / queries.size());
}

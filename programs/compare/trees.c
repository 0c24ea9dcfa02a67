// Builds a full binary tree of each depth up to n, and counts the nodes.

#include <stdio.h>

enum { N = 15 };

typedef struct Tree {
    struct Tree *left, *right;
} Tree;

// Nodes are taken from a pool, which is emptied for each tree.
static Tree pool[1 << N];
static Tree *unused;

static Tree *build(int depth)
{
    if (depth == 0)
        return NULL;
#pragma count cell
    Tree *node = unused++;
    node->left = build(depth - 1);
    node->right = build(depth - 1);
    return node;
}

static int nodes(const Tree *tree)
{
    return tree == NULL ? 0 : 1 + nodes(tree->left) + nodes(tree->right);
}

int main(void)
{
    int total = 0;
    for (int depth = N; depth > 0; depth--) {
        unused = pool;
        total += nodes(build(depth));
    }
    printf("%d\n", total);
    return 0;
}

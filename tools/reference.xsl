<?xml version="1.0" encoding="UTF-8"?>
<!-- Turns an interface's commented XML into Markdown. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:output method="text"/>

  <xsl:template match="/">
    <xsl:for-each select="node/interface">
      <xsl:value-of select="concat('&#10;## ', @name, '&#10;&#10;')"/>
      <xsl:call-template name="comment"/>
      <xsl:text>&#10;&#10;| Member | Meaning |&#10;|---|---|&#10;</xsl:text>
      <xsl:for-each select="method | signal | property">
        <xsl:value-of select="concat('| ', name(), ' `', @name)"/>
        <xsl:apply-templates select="."/>
        <xsl:text>` | </xsl:text>
        <xsl:call-template name="comment"/>
        <xsl:if test="annotation[@value = 'false']"> Changes are not signalled.</xsl:if>
        <xsl:text> |&#10;</xsl:text>
      </xsl:for-each>
    </xsl:for-each>
  </xsl:template>

  <xsl:template name="comment">
    <xsl:value-of select="normalize-space(preceding-sibling::comment()[1])"/>
  </xsl:template>

  <xsl:template match="property">
    <xsl:value-of select="concat(': ', @type)"/>
  </xsl:template>

  <xsl:template match="method | signal">
    <xsl:text>(</xsl:text>
    <xsl:apply-templates select="arg[not(@direction = 'out')]"/>
    <xsl:text>)</xsl:text>
    <xsl:if test="arg[@direction = 'out']"> -&gt; </xsl:if>
    <xsl:apply-templates select="arg[@direction = 'out']"/>
  </xsl:template>

  <xsl:template match="arg">
    <xsl:if test="position() > 1">, </xsl:if>
    <xsl:value-of select="concat(@type, ' ', @name)"/>
  </xsl:template>
</xsl:stylesheet>
